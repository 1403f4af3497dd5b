import { useEffect, useRef } from "preact/hooks";

/** A change of the document's visibility reaches the window too. */
type Events = WindowEventMap & { visibilitychange: Event };

/** Listens on the window while a component is on the page. An event goes to the listener of the latest drawing. */
export function useListeners(listeners: { [Type in keyof Events]?: (event: Events[Type]) => unknown }): void {
  const latest = useRef(listeners);
  latest.current = listeners;
  useEffect(() => {
    const listening = new AbortController();
    for (const type of Object.keys(listeners))
      addEventListener(type, (event) => Reflect.get(latest.current, type)(event), listening);
    return () => listening.abort();
  }, []);
}
