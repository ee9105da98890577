// The player's elements. Whatever comes from outside is only ever put into them as text.

import css from "./player.css";
import html from "./player.html";

export type Parts = ReturnType<typeof buildParts>;

export function buildParts(host: HTMLElement) {
  const root = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [sheet];
  root.innerHTML = html;
  const find = <Part extends HTMLElement>(selector: string) => root.querySelector(selector) as Part;
  return {
    find,
    player: find(".player"),
    screen: find(".screen"),
    picture: find<HTMLCanvasElement>(".picture"),
    quadtree: find<HTMLCanvasElement>(".quadtree"),
    title: find(".title"),
    damage: find(".damage"),
    summary: find(".summary"),
    figures: find(".figures"),
    list: find("dl"),
    sizes: find<HTMLCanvasElement>(".sizes"),
    notice: find(".notice"),
    words: find(".words"),
    seek: find<HTMLInputElement>(".seek"),
    play: find(".play"),
    time: find(".time"),
    picker: find<HTMLInputElement>(".picker"),
  };
}

export function contextOf(canvas: HTMLCanvasElement, alpha = true): CanvasRenderingContext2D {
  return canvas.getContext("2d", { alpha }) as CanvasRenderingContext2D;
}
