/** @import { Field } from '../ui/form.js' */
import { send } from '../api.js';
import { t, term, terms } from '../i18n/i18n.js';

/** @type {(question: string, values: object) => Promise<any>} */
export const ask = (question, values) => send('POST', `/radio/${question}`, values);

/**
 * @param {Record<string, number | undefined>} defaults one with none is optional
 * @returns {Field[]}
 */
export function numberFields(defaults) {
  return Object.entries(defaults).map(([name, value]) => ({
    name,
    label: term('field', name),
    type: 'number',
    value,
    optional: value === undefined,
  }));
}

export const environmentField = (value = 'suburban') => ({
  name: 'environment',
  label: t('field.environment'),
  type: 'select',
  options: terms('environment'),
  value,
});

/** @param {string[]} warnings */
export const cautions = (warnings) =>
  [...new Set(warnings)].map((warning) => `▲ ${term('warning', warning)}`).join(' ');

/**
 * The fits that the user has chosen for coverage to use, by station.
 *
 * @type {Map<string, { environment: string, offsetDb: number }>}
 */
export const chosenFits = new Map();
