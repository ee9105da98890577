// Buttons, keys, touch and dropped files.

import type { Parts } from "./parts.ts";

export interface Commands {
  togglePlay(): void;
  step(frames: number): void;
  skip(seconds: number): void;
  seek(number: number): void;
  /** While the position's slider is held. */
  hold(isHeld: boolean): void;
  openFile(file: File): void;
  /** After a button that stays pressed has changed. */
  noteSwitch(): void;
}

export type Switch = "loop" | "quadtree" | "figures";

const REST_MILLISECONDS = 2500;

export function isOn(parts: Parts, name: Switch): boolean {
  return parts.find(`[data-action=${name}]`).getAttribute("aria-pressed") === "true";
}

export function wireControls(parts: Parts, commands: Commands): void {
  const { player, picker, seek, screen } = parts;
  const flip = (name: Switch) => () => {
    parts.find(`[data-action=${name}]`).setAttribute("aria-pressed", String(!isOn(parts, name)));
    commands.noteSwitch();
  };
  const actions: Record<string, () => void> = {
    play: () => commands.togglePlay(),
    back: () => commands.step(-1),
    forward: () => commands.step(1),
    loop: flip("loop"),
    quadtree: flip("quadtree"),
    figures: flip("figures"),
    open: () => picker.click(),
    fullscreen: () => toggleFullScreen(player),
  };
  // They are those of `hvqvideo play`.
  const keys: Record<string, () => void> = {
    " ": actions.play,
    ",": actions.back,
    ".": actions.forward,
    l: actions.loop,
    o: actions.quadtree,
    i: actions.figures,
    f: actions.fullscreen,
    ArrowLeft: () => commands.skip(-5),
    ArrowRight: () => commands.skip(5),
    ArrowDown: () => commands.skip(-60),
    ArrowUp: () => commands.skip(60),
    Home: () => commands.seek(0),
    End: () => commands.seek(Infinity),
    Escape: () => player.classList.remove("filling"),
  };

  for (const button of player.querySelectorAll("button")) {
    button.addEventListener("click", ({ detail: clicks }) => {
      if (clicks) player.focus({ preventScroll: true }); // or the space bar would press it again
      actions[button.dataset.action as string]();
    });
  }
  player.addEventListener("keydown", (event) => {
    const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
    if (!keys[event.key] || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key !== "Escape") event.preventDefault();
    keys[event.key]();
  });
  // A touch only brings the controls back.
  screen.addEventListener(
    "pointerup",
    (event) => event.pointerType === "mouse" && !event.button && actions.play(),
  );
  screen.addEventListener("dblclick", actions.fullscreen);
  seek.addEventListener("input", () => commands.seek(seek.valueAsNumber));
  for (const name of ["pointerdown", "pointerup", "pointercancel"]) {
    seek.addEventListener(name, () => commands.hold(name === "pointerdown"));
  }
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) commands.openFile(picker.files[0]);
    picker.value = "";
  });
  wireDropping(player, commands);
  wireResting(player);
}

function toggleFullScreen(player: HTMLElement): void {
  if (!document.fullscreenEnabled) player.classList.toggle("filling");
  else if (document.fullscreenElement) document.exitFullscreen();
  else player.requestFullscreen().catch(() => player.classList.toggle("filling"));
}

function wireDropping(player: HTMLElement, commands: Commands): void {
  player.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    player.classList.add("dropping");
  });
  player.addEventListener("dragleave", () => player.classList.remove("dropping"));
  player.addEventListener("drop", (event) => {
    event.preventDefault();
    player.classList.remove("dropping");
    if (event.dataTransfer?.files[0]) commands.openFile(event.dataTransfer.files[0]);
  });
}

/** The controls fade while the viewer does nothing. */
function wireResting(player: HTMLElement): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wake = () => {
    player.classList.remove("resting");
    clearTimeout(timer);
    timer = setTimeout(() => player.classList.add("resting"), REST_MILLISECONDS);
  };
  // By `click`, not `pointerdown`, so that the touch which brings a button back does not also press it.
  for (const name of ["pointermove", "click", "keydown", "input", "drop", "change"])
    player.addEventListener(name, wake);
  wake();
}
