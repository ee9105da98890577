// The player: it passes the viewer's commands to the worker, and puts what comes back on the screen.

import type { VideoFormat } from "../decoder/header.ts";
import type { News, Picture, Source } from "../worker/messages.ts";
import { type Commands, isOn, wireControls } from "./controls.ts";
import { Engine } from "./engine.ts";
import { FigureBoard, timeText } from "./figures.ts";
import { buildParts, type Parts } from "./parts.ts";
import { Playback } from "./playback.ts";
import { Screen } from "./screen.ts";

export class Player implements Commands {
  private readonly parts: Parts;
  private readonly screen: Screen;
  private readonly board: FigureBoard;
  private engine: Engine | undefined;
  private video: { format: VideoFormat; version: number } | undefined;
  private playback: Playback | undefined;
  private isLive = false;
  private isPaused = false;
  private isOnShow = false;

  /** `host` is sent a `source` event with each video's name, and a `frame` event with each number drawn. */
  constructor(private readonly host: HTMLElement) {
    this.parts = buildParts(host);
    this.screen = new Screen(host, this.parts);
    this.board = new FigureBoard(this.parts);
    wireControls(this.parts, this);
  }

  open(source: Source): void {
    this.close();
    this.parts.player.dataset.mode = "opening";
    this.say(source.kind === "stream" ? "Connecting…" : "Opening…");
    this.engine = new Engine(source, (news) => this.hear(news));
    this.noteSwitch();
  }

  openFile(file: File): void {
    this.open({ kind: "file", file });
    this.focus();
  }

  close(): void {
    this.engine?.stop();
    this.engine = undefined;
    this.startAfresh("", false);
    this.parts.player.dataset.mode = "empty";
    this.say("");
  }

  focus(): void {
    this.parts.player.focus({ preventScroll: true });
  }

  togglePlay(): void {
    if (this.isPaused && this.playback?.isAtEnd) this.playback.seek(0);
    this.setPaused(!this.isPaused);
  }

  step(frames: number): void {
    if (!this.playback) return;
    this.setPaused(true);
    this.seek(this.playback.position + frames);
  }

  skip(seconds: number): void {
    this.playback?.skip(seconds);
  }

  seek(number: number): void {
    this.playback?.seek(number);
  }

  hold(isHeld: boolean): void {
    this.playback?.setPlaying(!isHeld && !this.isPaused);
  }

  noteSwitch(): void {
    const wanted = isOn(this.parts, "quadtree");
    this.parts.player.classList.toggle("outlined", wanted);
    this.parts.figures.hidden = !isOn(this.parts, "figures");
    this.engine?.order({ kind: "leaves", wanted });
    this.board.update();
  }

  /** Call it when the page is hidden or shown, too. */
  updateWatching(): void {
    this.playback?.setPlaying(!this.isPaused);
    if (this.isLive) this.engine?.order({ kind: "watch", watching: !this.isPaused && !document.hidden });
  }

  private setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.parts.player.classList.toggle("paused", isPaused);
    this.parts.play.setAttribute("aria-label", isPaused ? "Play" : "Pause");
    if (isPaused && this.isLive) this.say("");
    this.updateWatching();
  }

  private startAfresh(name: string, isLive: boolean): void {
    this.playback?.setPlaying(false);
    this.playback = this.video = undefined;
    this.isLive = isLive;
    this.isOnShow = false;
    this.parts.title.textContent = name;
    this.screen.clear();
    this.board.clear();
    this.setPaused(false);
  }

  private hear(news: News): void {
    switch (news.kind) {
      case "source":
        this.startAfresh(news.name, news.live);
        this.parts.player.dataset.mode = news.live ? "live" : "file";
        this.say(news.live ? "Waiting for video…" : "Opening…");
        this.announce("source", news.name);
        break;
      case "format":
        this.video = news;
        break;
      case "length":
        this.noteLength(news.frames, news.isFinal);
        break;
      case "picture":
        this.draw(news);
        break;
      case "figures":
        this.board.noteServer(news);
        break;
      case "connection":
        this.say(news.trouble ? `${news.trouble}. Trying again…` : this.isOnShow ? "" : "Waiting for video…");
        break;
      case "failure":
        this.fail(news.message);
    }
  }

  private fail(cause: string): void {
    const name = this.parts.title.textContent || "the video";
    this.close();
    this.say(`Cannot play ${name}: ${cause}.`, true);
  }

  private noteLength(frames: number, isLengthFinal: boolean): void {
    if (!this.video) return;
    const isNew = !this.playback;
    this.playback ??= new Playback(
      this.video.format.fps,
      (number) => {
        this.engine?.order({ kind: "show", number });
        this.showPosition();
      },
      () => {
        this.setPaused(!isOn(this.parts, "loop"));
        return !this.isPaused;
      },
    );
    Object.assign(this.playback, { frames, isLengthFinal });
    if (isNew) this.playback.seek(0);
    this.showPosition();
    this.updateWatching();
  }

  private showPosition(): void {
    if (!this.playback || !this.video) return;
    const { position, frames, isAtEnd } = this.playback;
    const { seek, time } = this.parts;
    const { fps } = this.video.format;
    seek.max = String(frames - 1);
    seek.valueAsNumber = position;
    seek.style.setProperty("--played", `${(100 * position) / Math.max(frames - 1, 1)}%`);
    time.textContent = `${timeText((isAtEnd ? frames : position) / fps)} / ${timeText(frames / fps)}`;
    seek.setAttribute("aria-valuetext", `${time.textContent}, frame ${position}`);
  }

  private draw(picture: Picture): void {
    if (!this.video) return;
    const { engine, video } = this;
    this.screen.draw(picture, video.format);
    this.board.notePicture(picture, video.format, video.version);
    if (this.isPaused || !this.isOnShow) this.board.update();
    if (!this.isOnShow) this.say("");
    this.isOnShow = true;
    this.playback?.noteShown(picture.number);
    if (this.isLive) requestAnimationFrame(() => engine?.order({ kind: "drawn" }));
    this.announce("frame", picture.number);
  }

  private announce(name: string, detail: string | number): void {
    this.host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
  }

  private say(words: string, isFailure = false): void {
    const { notice, player } = this.parts;
    this.parts.words.textContent = words;
    notice.hidden = !words;
    notice.classList.toggle("failure", isFailure);
    player.classList.toggle("waiting", words !== "");
  }
}
