import { useSyncExternalStore } from 'react';
import { publicPath } from '../api/base-path';

export interface Stored<T> {
  read: () => T | null;
  write: (value: T | null) => void;
  useValue: () => T | null;
}

function parse<T>(text: string | null): T | null {
  try {
    return JSON.parse(text ?? 'null') as T | null;
  } catch {
    return null;
  }
}

/** A value that every tab of this browser shares, and sees change. */
export function stored<T>(name: string): Stored<T> {
  // Installations under different paths of one host share its storage.
  const key = name + publicPath;
  let last: { text: string | null; value: T | null } = { text: null, value: null };

  function read(): T | null {
    const text = localStorage.getItem(key);
    if (text !== last.text) last = { text, value: parse<T>(text) };
    return last.value;
  }

  function subscribe(notify: () => void): () => void {
    // `pageshow` covers a page that the Back button restores, which slept through any change.
    const events = ['storage', 'pageshow', key];
    events.forEach((event) => window.addEventListener(event, notify));
    return () => events.forEach((event) => window.removeEventListener(event, notify));
  }

  return {
    read,
    write(value) {
      if (value === null) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(value));
      window.dispatchEvent(new Event(key));
    },
    useValue: () => useSyncExternalStore(subscribe, read),
  };
}
