import { useState } from 'preact/hooks';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { choice, commandBlock } from '../ui/parts.js';

/** @type {Record<string, string>} */
const OUTPUTS = {
  sbs: 'sbs=listen:30003 --leave-out-own',
  gdl90: 'gdl90=udp:192.168.1.20:4000',
  atak: 'cot=udp:239.2.3.1:6969',
  tak: 'cot=tls:tak.example.jp:8089 --tls-cert client.p12',
};

/** The command that takes the picture to another system. */
export function BridgeCard() {
  const [reader, setReader] = useState('sbs');
  const readers = Object.keys(OUTPUTS).map((key) => [key, term('bridge', key)]);
  return html`<div class="card padded stack">
    <h3>${t('bridge')}</h3>
    <p class="muted">${t('bridgeIntro')}</p>
    <div class="row">${choice(t('bridgeReader'), reader, readers, setReader)}</div>
    <p>${term('bridgeHint', reader)}</p>
    ${commandBlock([`sorami-edge/bin/sorami bridge --server ${location.origin} --credentials bridge.json --output ${OUTPUTS[reader]}`])}
    <p class="muted">${t('bridgeAdvisory')}</p>
  </div>`;
}
