import { useEffect, useState } from 'preact/hooks';

/**
 * Loads something when a component appears, when `inputs` change, and on request.
 *
 * @template T
 * @param {() => Promise<T>} load
 * @param {unknown[]} [inputs]
 * @param {number} [everyMs]
 * @returns {{ data?: T, error?: unknown, reload: () => void }}
 */
export function useData(load, inputs = [], everyMs = 0) {
  const key = JSON.stringify(inputs);
  const [result, setResult] = useState(/** @type {{ key?: string, data?: T, error?: unknown }} */ ({}));
  const [round, setRound] = useState(0);
  const reload = () => setRound((count) => count + 1);
  useEffect(() => {
    let wanted = true;
    let timer = 0;
    load()
      .then(
        (data) => ({ key, data }),
        (error) => ({ key, error }),
      )
      .then((outcome) => {
        if (wanted) {
          setResult(outcome);
          timer = everyMs && setTimeout(reload, everyMs);
        }
      });
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key, round]);
  return { ...(result.key === key && result), reload };
}
