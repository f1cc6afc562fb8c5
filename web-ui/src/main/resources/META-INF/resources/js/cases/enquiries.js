/** @import { Case, Enquiry } from '../types.js' */
import { send } from '../api.js';
import { now } from '../clock.js';
import { dateTime, localInput, person } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { identifiedFacts } from '../live/identify.js';
import { PilotPlace } from '../live/pilot.js';
import { DialogButton } from '../ui/dialog.js';
import { actionButton } from '../ui/parts.js';
import { link } from '../url.js';

const USUAL_WATCH_MS = 7 * 86_400_000;

/** @typedef {{ file: Case, done: () => void }} Desk */

/**
 * What an authority has asked within a case, and the buttons that ask more.
 *
 * @param {Desk} desk
 */
export function Enquiries(desk) {
  const { file } = desk;
  return html`${file.enquiries?.map(
    (enquiry) => html`<section key=${enquiry.id} class="card padded stack enquiry">
      <div>
        <h3>${term('enquiry', enquiry.kind)}: ${enquiry.mark ?? enquiry.label}</h3>
        <p class="muted">${dateTime(enquiry.time)} · ${person(enquiry)} · ${t('reason')}: ${enquiry.reason}</p>
      </div>
      ${enquiry.identified?.pilot && html`<${PilotPlace} pilot=${enquiry.identified.pilot} />`}
      ${enquiry.identified && identifiedFacts(enquiry.identified)} ${enquiry.identified && followUps(desk, enquiry)}
      ${found(desk, enquiry)} ${watch(desk, enquiry)}
    </section>`,
  )}
  <div class="row">${askButton(desk, t('enquiry.mark-search'), 'searches', {}, [{ name: 'mark', label: t('serialOrMark') }])}</div>`;
}

/** @type {(desk: Desk, label: string, route: string, about: object, fields?: object[]) => unknown} */
function askButton({ file, done }, label, route, about, fields = []) {
  return (
    file.state !== 'closed' &&
    html`<${DialogButton} label=${label} text=${t('identifyHint')} action=${t(route === 'searches' ? 'search' : 'save')} done=${done}
      fields=${[...fields, { name: 'reason', label: t('reason') }]} submit=${(/** @type {object} */ values) => send('POST', `/cases/${file.id}/${route}`, { ...about, ...values })} />`
  );
}

/** @type {(desk: Desk, identification: Enquiry) => unknown} */
function followUps(desk, { id }) {
  const until = {
    name: 'until',
    label: t('until'),
    type: 'datetime-local',
    value: localInput(now() + USUAL_WATCH_MS),
    hint: t('watchHint'),
  };
  return html`<div class="row">
    ${askButton(desk, t('otherFlights'), 'searches', { identification: id })}
    ${askButton(desk, t('watchIt'), 'watches', { identification: id }, [until])}
  </div>`;
}

/** @type {(desk: Desk, search: Enquiry) => unknown} */
function found({ file, done }, { flights, more }) {
  const add = (/** @type {string} */ flight) => send('PATCH', `/cases/${file.id}`, { flight }).then(done);
  return (
    flights &&
    html`<p>${t(more ? 'foundMoreFlights' : 'foundFlights', { n: flights.length })}</p>
      ${flights.map(
        (flight) => html`<div key=${flight.id} class="row spread">
          <a href=${link('history', { flight: flight.id, case: file.id })}>${flight.label} · ${dateTime(flight.start)}</a>
          ${file.flights.includes(flight.id) ? html`<span class="muted">${t('inCase')}</span>` : file.state !== 'closed' && actionButton(t('add'), () => add(flight.id))}
        </div>`,
      )}`
  );
}

/** @type {(desk: Desk, watch: Enquiry) => unknown} */
function watch({ file, done }, { id, until }) {
  const running = !!until && Date.parse(until) > now() + 1000 && file.state !== 'closed';
  return (
    until &&
    html`<div class="row spread">
      <span>${running ? t('watchUntil', { time: dateTime(until) }) : t('watchEnded')}</span>
      ${running && actionButton(t('endWatch'), () => send('DELETE', `/cases/${file.id}/watches/${id}`).then(done))}
    </div>`
  );
}
