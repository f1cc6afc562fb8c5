import { send } from '../api.js';
import { megabytes } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { orgName, state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';

const TERMS = 'https://maps.gsi.go.jp/development/ichiran.html';

/** @param {() => string | undefined} view the map's bbox @param {() => void} done */
export function prepareButton(view, done) {
  const owners = new Set(
    state.places
      .filter((place) => place.confirmed && place.type === 'jurisdiction')
      .map((place) => place.org),
  );
  const scopes = [
    ...(owners.size > 0 ? [['all', t('allJurisdictions')]] : []),
    ...(owners.size > 1
      ? [...owners].map((org) => [`org:${org}`, `${t('place.jurisdiction')}: ${orgName(org)}`])
      : []),
    ['view', t('mapView')],
  ];
  const fields = [
    { name: 'scope', label: t('areaScope'), type: 'select', options: scopes },
    { name: 'name', label: t('name'), optional: true },
    {
      name: 'mapZoom',
      label: t('field.mapZoom'),
      type: 'select',
      options: [
        ['', t('automatic')],
        ...[12, 13, 14, 15, 16, 17, 18].map((zoom) => [String(zoom), String(zoom)]),
      ],
    },
    { name: 'server', label: t('field.server'), optional: true, hint: t('serverHint') },
    {
      name: 'acceptTerms',
      label: t('acceptTerms'),
      type: 'checkbox',
      hint: html`${t('termsText')} <a href=${TERMS} target="_blank" rel="noreferrer">${t('termsLink')}</a>`,
    },
  ];
  /** @param {Record<string, any>} values */
  const area = ({ scope, mapZoom, server }) => ({
    bbox: scope === 'view' ? view() : undefined,
    org: /^org:(.*)/.exec(scope)?.[1],
    mapZoom: mapZoom && Number(mapZoom),
    server,
  });
  return html`<${DialogButton} primary label=${t('prepareArea')} action=${t('download')} fields=${fields} done=${done}
    preview=${(/** @type {object} */ values) => html`<${Estimate} area=${area(values)} />`}
    submit=${(/** @type {Record<string, any>} */ values) => send('POST', '/areas', { ...area(values), name: values.name, acceptTerms: values.acceptTerms })} />`;
}

/** @param {{ area: object }} props */
function Estimate({ area }) {
  const { data, error } = useData(() => send('POST', '/areas/estimate', area), [area]);
  const figures = data && {
    n: (data.groundTiles + data.mapTiles).toLocaleString(),
    zoom: data.mapZoom,
    size: megabytes(data.estimatedBytes),
    minutes: Math.ceil(data.leastSeconds / 60),
  };
  return html`<${Problem} error=${error} />
    <p class="estimate" role="status"><strong>${data ? t('estimateText', figures) : !error && t('loading')}</strong> ${data?.hasRoom === false && t('noRoom')}</p>`;
}
