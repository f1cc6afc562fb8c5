import { html } from './html.js';
import { t, term, terms } from './i18n/i18n.js';
import { chime } from './live/sound.js';
import { baseMaps, chosenBaseMap } from './map/base-maps.js';
import { prefer, preferences } from './preferences.js';
import { DialogButton } from './ui/dialog.js';

export function DisplayButton() {
  const fields = [
    {
      name: 'baseMap',
      label: t('baseMap'),
      type: 'select',
      value: chosenBaseMap(),
      options: Object.keys(baseMaps()).map((name) => [name, term('map', name)]),
    },
    { name: 'theme', label: t('theme'), type: 'select', value: preferences.theme, options: terms('theme') },
    {
      name: 'crossAfterS',
      label: t('crossAfter'),
      type: 'select',
      value: preferences.crossAfterS,
      options: [5, 10, 15, 20].map((n) => [String(n), t('seconds', { n })]),
    },
    {
      name: 'sounds',
      label: t('sound'),
      type: 'select',
      value: preferences.sounds,
      options: terms('sounds'),
    },
  ];

  /** @param {Record<string, any>} values */
  async function save(values) {
    prefer({ ...values, crossAfterS: Number(values.crossAfterS) });
    // Browsers allow sound only after a click, so it starts here.
    chime();
  }

  return html`<${DialogButton} label=${t('display')} action=${t('save')} fields=${fields} submit=${save} />`;
}
