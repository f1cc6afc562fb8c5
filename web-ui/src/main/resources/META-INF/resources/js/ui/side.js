/** @import { ComponentChildren } from 'preact' */
import { useEffect, useRef, useState } from 'preact/hooks';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';

const LEVELS = ['low', 'half', 'high'];
const SWIPE_PX = 24;

export const isNarrow = () => matchMedia('(width < 900px)').matches;

/**
 * The panel beside a map. On a narrow screen it is a sheet under it, which a swipe or a tap on its
 * handle raises and lowers.
 *
 * @param {object} props
 * @param {string} [props.showing] when this changes, the sheet comes into view from its top
 * @param {boolean} [props.aside] while this holds, the map needs the room
 * @param {ComponentChildren} props.children
 */
export function Side({ showing, aside, children }) {
  const [level, setLevel] = useState(1);
  const content = useRef(/** @type {HTMLElement | null} */ (null));
  const swipe = useRef({ fromY: 0, moved: false });
  useEffect(() => setLevel(aside ? 0 : 1), [aside]);
  useEffect(() => {
    if (showing && isNarrow()) {
      setLevel(1);
      content.current?.scrollTo(0, 0);
    }
  }, [showing]);

  /** @param {PointerEvent} event */
  function grip(event) {
    swipe.current = { fromY: event.clientY, moved: false };
    /** @type {HTMLElement} */ (event.target).setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  function release(event) {
    const upPx = swipe.current.fromY - event.clientY;
    swipe.current.moved = Math.abs(upPx) > SWIPE_PX;
    if (swipe.current.moved) {
      setLevel(Math.max(0, Math.min(2, level + Math.sign(upPx))));
    }
  }

  const tap = () =>
    swipe.current.moved ? (swipe.current.moved = false) : setLevel((level + 1) % LEVELS.length);
  return html`<aside class="side ${LEVELS[level]}">
    <button class="handle" aria-label=${t(level === 2 ? 'lowerSheet' : 'raiseSheet')} onPointerDown=${grip} onPointerUp=${release} onClick=${tap}></button>
    <div class="panel" ref=${content}>${children}</div>
  </aside>`;
}
