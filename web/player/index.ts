// player.js. A script tag with `data-src` puts a player in its own place: see docs/browser.md.

import type { Source } from "../worker/messages.ts";
import { Player } from "./player.ts";

const TAG = "hvq-player";

function sourceOf({ src, stream }: DOMStringMap): Source | undefined {
  if (stream) return { kind: "stream", url: new URL(stream, document.baseURI).href.replace(/^http/, "ws") };
  return src ? { kind: "url", url: new URL(src, document.baseURI).href } : undefined;
}

class PlayerElement extends HTMLElement {
  readonly #player = new Player(this);
  readonly #onVisibility = () => this.#player.updateWatching();

  connectedCallback(): void {
    document.addEventListener("visibilitychange", this.#onVisibility);
    const source = sourceOf(this.dataset);
    if (source) this.#player.open(source);
    if (!("page" in this.dataset)) return;
    if (window === top) this.#player.focus();
    this.addEventListener("source", (event) => {
      document.title = `${(event as CustomEvent<string>).detail} · hvqvideo`;
    });
  }

  disconnectedCallback(): void {
    document.removeEventListener("visibilitychange", this.#onVisibility);
    this.#player.close();
  }
}

if (!customElements.get(TAG)) customElements.define(TAG, PlayerElement);

const script = document.currentScript;
if (script && ("src" in script.dataset || "stream" in script.dataset)) {
  const element = document.createElement(TAG);
  Object.assign(element.dataset, script.dataset);
  // A tag that comes before any content is taken to be in the head.
  if (!document.head.contains(script)) script.after(element);
  else if (document.body) document.body.prepend(element);
  else addEventListener("DOMContentLoaded", () => document.body.prepend(element));
}
