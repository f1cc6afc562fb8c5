import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { commandBlock, tag } from '../ui/parts.js';

/**
 * @typedef {object} Recipe
 * @property {string} input the agent's options
 * @property {'yes' | 'no' | 'maybe'} [longRange] whether it hears Bluetooth 5 Long Range, if it is for Remote ID
 * @property {string[]} [before] commands that prepare the receiver
 * @property {string} [pipe] a command whose output the agent reads
 */

const PASSWORD = '--mqtt-password-file mqtt-password';

/** @type {Record<string, Recipe>} */
const RECIPES = {
  auto: { input: '--input auto=serial:/dev/ttyUSB0' },
  uhf: { input: '--input frame=serial:/dev/ttyUSB0@115200' },
  dronescout: {
    before: [
      '[ -s mqtt-password ] || (umask 077; head -c 12 /dev/urandom | base64 >mqtt-password)',
      'cat mqtt-password',
    ],
    input: `--input dronescout=mqtt-server:0.0.0.0:1883 ${PASSWORD}`,
    longRange: 'yes',
  },
  broker: {
    input: `--input dronescout=mqtt:localhost:1883 --mqtt-user sorami ${PASSWORD}`,
    longRange: 'yes',
  },
  bridge: { input: '--input mavlink=serial:/dev/ttyUSB0@115200', longRange: 'yes' },
  wardragon: { input: '--input droneid=zmq:localhost:4224', longRange: 'maybe' },
  esp32: { input: '--input esp32=serial:/dev/ttyACM0', longRange: 'no' },
  braveridge: { input: '--input remote-id=serial:/dev/ttyUSB0', longRange: 'no' },
  wifi: {
    before: [
      'sudo ip link set wlan1 down',
      'sudo iw dev wlan1 set type monitor',
      'sudo ip link set wlan1 up',
      'sudo iw dev wlan1 set channel 6',
    ],
    pipe: 'sudo tcpdump -U -w - -i wlan1 type mgt',
    input: '--input remote-id=-',
    longRange: 'no',
  },
  bluetooth: {
    before: [
      'sudo systemctl stop bluetooth',
      'sudo hciconfig hci0 up',
      'sudo hcitool cmd 0x08 0x0041 00 00 05 00 60 00 30 00 00 60 00 30 00',
      'sudo hcitool cmd 0x08 0x0042 01 00 00 00 00 00',
    ],
    pipe: 'sudo tcpdump -U -w - -i bluetooth-monitor',
    input: '--input remote-id=-',
    longRange: 'maybe',
  },
  sniffle: {
    before: [
      'mkfifo sniffle.pcap',
      'while :; do sniff_receiver.py -l -e -o sniffle.pcap; sleep 1; done >/dev/null &',
    ],
    input: '--input remote-id=follow:sniffle.pcap',
    longRange: 'yes',
  },
  adsb: { input: '--input sbs=tcp:localhost:30003' },
};

export const receiverField = () => ({
  name: 'receiver',
  label: t('receiver'),
  type: 'select',
  options: Object.keys(RECIPES).map((key) => [key, term('receiver', key)]),
});

/**
 * What to paste on a station: once to try the receiver, and then to run it.
 *
 * @param {string} receiver
 * @param {string} file the station file's name
 * @param {string[]} [first] commands that come before all others
 */
export function recipe(receiver, file, first = []) {
  const { input, before = [], pipe } = RECIPES[receiver];
  const edge = `${pipe ? `${pipe} | ` : ''}sorami-edge/bin/sorami edge`;
  return html`<p>${term('recipe', receiver)}</p>
    ${first.length + before.length > 0 && commandBlock([...first, ...before])}
    <p>${t('checkHint')}</p>
    ${commandBlock([`${edge} --check ${input}`])}
    <p>${t('runHint')}</p>
    ${commandBlock([`${edge} --station ${file} ${input}`])}`;
}

export function Receivers() {
  return html`<h3>${t('receivers')}</h3>
    <p class="muted">${t('receiversIntro')}</p>
    ${Object.entries(RECIPES).map(
      ([key, { longRange }]) => html`<details class="recipe">
        <summary>${term('receiver', key)} ${longRange && tag(term('longRange', longRange), longRange === 'yes' || undefined)}</summary>
        <div class="stack">${recipe(key, 'station.json')}</div>
      </details>`,
    )}`;
}
