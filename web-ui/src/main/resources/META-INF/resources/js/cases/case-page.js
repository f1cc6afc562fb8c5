/** @import { Case, Flight } from '../types.js' */
import { download, list, request, send } from '../api.js';
import { now } from '../clock.js';
import { dateTime, person, position, timeOfDay } from '../format.js';
import { passText } from '../history/nearby.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { identifyButton } from '../live/identify.js';
import { MapView } from '../map/map-view.js';
import { extentOf, linesOf, passShapes, pilotShape, placeCircle } from '../map/passes.js';
import { zoneShapes } from '../map/scenery.js';
import { refreshUnseen } from '../refresh.js';
import { orgName, state } from '../store.js';
import { label } from '../tracks.js';
import { DialogButton } from '../ui/dialog.js';
import { excelButton, printLink } from '../ui/papers.js';
import { actionButton, facts, removeButton, Sheet, tag } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';
import { link, pointText } from '../url.js';
import { Enquiries } from './enquiries.js';

/** A caller's time is seldom better than this. */
const LEEWAY_MS = 3_600_000;

/** @param {string} name */
export const stateTag = (name) =>
  tag(term('case', name), name === 'closed' ? undefined : name !== 'referred');

/** @param {{ id: string }} props */
export function CasePage({ id }) {
  const path = `/cases/${encodeURIComponent(id)}`;
  /** @type {{ data?: Case, error?: unknown, reload: () => void }} */
  const { data, error, reload } = useData(() => request(path), [state.rights], 10_000);
  if (!data) {
    return html`<div class="sheet">${error ? html`<${Problem} error=${error} />` : t('loading')}</div>`;
  }
  const { lat, lon = 0, radiusM = 0, flightDetails: flights = [] } = data;
  const place = lat === undefined ? undefined : { lat, lon };
  const pilots = (data.enquiries ?? []).flatMap((enquiry) => enquiry.identified?.pilot ?? []);
  const shapes = [
    ...zoneShapes(),
    ...(place ? placeCircle(place, radiusM) : []),
    ...pilots.map(pilotShape),
    ...passShapes(flights),
  ];
  const extent = [...(place ? extentOf(place, radiusM) : []), ...pilots, ...flights.flatMap(linesOf).flat()];
  const intro = html`${stateTag(data.state)} ${orgName(data.org)} · ${dateTime(data.openedAt)}`;
  return html`<${Sheet} title=${data.reference} intro=${intro} tools=${steps(data, reload)}>
    ${data.state === 'answered' && html`<p class="card padded">${t('answeredHint')}</p>`}
    <div class="case">
      <div class="stack">
        ${extent.length > 0 && html`<${MapView} key=${`${flights.length} ${pilots.length}`} inset=${extent} shapes=${shapes} />`}
        <section class="card padded stack notes">
          ${facts([
            [t('reportedPlace'), place && `${position(place)}, ${t('radiusOf', { m: radiusM })}`],
            [t('reportedTime'), data.time && dateTime(data.time)],
            [
              t('referredTo'),
              data.referrals
                .map((referral) => `${orgName(referral.toOrg)}: ${term('referral', referral.state)}`)
                .join(', '),
            ],
          ])}
          <h3>${t('note')}</h3>
          ${data.notes.map((note) => html`<div><p class="muted">${dateTime(note.time)} · ${person(note)} · ${orgName(note.org)}</p><p class="written">${note.text}</p></div>`)}
          ${
            data.state !== 'closed' &&
            html`<div class="row"><${DialogButton} label=${t('addNote')} action=${t('save')} done=${reload} submit=${(/** @type {object} */ values) => send('PATCH', path, values)}
              fields=${[{ name: 'note', label: t('note'), type: 'prose', hint: t('caseNoteHint') }]} /></div>`
          }
        </section>
      </div>
      <div class="stack">
        <section class="card padded stack flights">
          <h3>${t('flights')}</h3>
          ${flights.map((flight) => flightLine(data, flight, reload))}
          ${flights.length === 0 && html`<p class="muted">${t('noCaseFlights')}</p>`}
          ${data.state !== 'closed' && html`<div class="row"><a class="button" href=${searchLink(data)}>${t('findFlights')}</a></div>`}
        </section>
        ${data.enquiries && html`<${Enquiries} file=${data} done=${reload} />`}
      </div>
    </div>
    <div class="row">
      ${printLink(t('printReport'), `${path}/report`)} ${excelButton(`${path}/report`)}
      ${actionButton(t('caseFixes'), () => download(`${path}/fixes`))}
    </div>
  <//>`;
}

/** What can happen to a case next. @type {(file: Case, done: () => void) => unknown} */
function steps(file, done) {
  const path = `/cases/${file.id}`;
  const own = file.org === state.me.org;
  /** @type {(to: string, values?: object) => Promise<unknown>} */
  const become = (to, values) =>
    send('PATCH', path, { ...values, state: to })
      .then(done)
      .then(refreshUnseen);
  if (file.state === 'closed') {
    return actionButton(t('reopenCase'), () => become('open'));
  }
  async function referralFields() {
    /** @type {[string, string][]} */
    const options = (await list(`${path}/authorities`)).map(({ id, name }) => [id, name]);
    if (options.length === 0) {
      throw new RangeError(t('noAuthority'));
    }
    return [
      { name: 'toOrg', label: t('role.authority'), type: 'select', options, unchosen: options.length > 1 },
      { name: 'note', label: t('note'), type: 'prose', optional: true },
    ];
  }
  return html`${own && html`<${DialogButton} primary label=${t('refer')} text=${t('referHint')} fetchFields=${referralFields} submit=${(/** @type {object} */ values) => send('POST', `${path}/refer`, values)} done=${done} />`}
    ${!own && file.state === 'referred' && actionButton(t('acceptCase'), () => become('open'))}
    <${DialogButton} label=${t('closeCase')} text=${t('closeCaseHint')} fields=${[{ name: 'note', label: t('note'), type: 'prose', optional: true }]} submit=${(/** @type {object} */ values) => become('closed', values)} />`;
}

/** @type {(file: Case, flight: Flight, done: () => void) => unknown} */
function flightLine(file, flight, done) {
  const replay = link('history', {
    flight: flight.id,
    when: flight.closestAt ?? flight.start,
    spot: pointText(file),
  });
  const open = file.state !== 'closed';
  const removable = file.removable.includes(flight.id);
  return html`<div key=${flight.id} class="stack tight">
    <p><strong>${label(flight)}</strong> <span class="muted">${dateTime(flight.start)} – ${timeOfDay(flight.end)}</span><br />${passText(flight)}</p>
    <div class="row">
      <a class="button" href=${replay}>${t('replayFlight')}</a>
      ${open && identifyButton({ flight: flight.id, case: file.id }, done)}
      ${removable && removeButton(`/cases/${file.id}/flights/${flight.id}`, label(flight), done)}
    </div>
  </div>`;
}

/** @param {Case} file */
function searchLink(file) {
  const timeMs = Date.parse(file.time ?? file.flightDetails?.[0]?.start ?? file.openedAt);
  return link('history', {
    tab: 'near',
    case: file.id,
    near: pointText(file),
    radiusM: file.radiusM,
    from: new Date(timeMs - LEEWAY_MS).toISOString(),
    to: new Date(Math.min(now(), timeMs) + LEEWAY_MS).toISOString(),
  });
}
