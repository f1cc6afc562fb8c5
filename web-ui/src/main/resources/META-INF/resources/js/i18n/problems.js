import { ApiError } from '../api.js';
import { errorsJa } from './errors-ja.js';
import { language, t, term } from './i18n.js';

/** @typedef {import('../api.js').Cause} Cause */

/**
 * A field goes by the name that its form gives it.
 *
 * @param {string} name
 * @param {unknown} value
 */
const shown = (name, value) => (name === 'field' ? term('field', String(value)) : [value].flat().join(', '));

/**
 * The server's own English serves for a code that only a newer server has.
 *
 * @param {Cause} cause
 */
function sentence({ code = '', args = {}, detail = t('unreachable') }) {
  const japanese = language === 'ja' && errorsJa[code];
  if (!japanese) {
    const field = String(args.field);
    return detail.startsWith(`${field} `) ? shown('field', field) + detail.slice(field.length) : detail;
  }
  const text = [
    args.file && `${args.file}: `,
    japanese.replace(/\{(\w+)\}/g, (_, name) => shown(name, args[name])),
    args.leftOut && t('heldOnly', { names: shown('', args.leftOut) }),
  ]
    .filter(Boolean)
    .join('');
  if (args.zoneNumber) {
    const zone = t('nothingImported', { n: String(args.zoneNumber) });
    return `${zone}${args.zoneName ? ` (${args.zoneName})` : ''}: ${text}`;
  }
  return args.list ? `${shown('field', args.list)}: ${text}` : text;
}

/**
 * What went wrong, a line at a time, in the user's language.
 *
 * @param {unknown} error
 */
export function explain(error) {
  if (!(error instanceof ApiError)) {
    return [error instanceof RangeError ? error.message : t('unreachable')];
  }
  const rows = (error.problem.errors ?? []).map(
    (cause) => `${t('row', { n: cause.row })}: ${sentence(cause)}`,
  );
  return [sentence(error.problem), ...rows];
}
