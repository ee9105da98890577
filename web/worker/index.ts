// The worker, which reads and decodes one source, off the page's thread.

import { FileVideo } from "./file.ts";
import type { Order, Source } from "./messages.ts";
import { takeCodebook, tell, tellFailure } from "./page.ts";
import { view } from "./pictures.ts";
import { Served } from "./served.ts";
import { type Store, storeOfBlob, storeOfUrl } from "./storage.ts";

let served: Served | undefined;
let file: FileVideo | undefined;

async function changeFile(store?: Store): Promise<void> {
  file?.close();
  file = undefined;
  file = store && (await FileVideo.open(store));
  await file?.measure();
}

async function open(source: Source): Promise<void> {
  if (source.kind === "stream") {
    served = new Served(source.url, (store) => changeFile(store).catch(tellFailure));
  } else if (source.kind === "file") {
    tell({ kind: "source", name: source.file.name, live: false });
    await changeFile(storeOfBlob(source.file));
  } else {
    tell({ kind: "source", name: nameOf(source.url), live: false });
    await changeFile(await storeOfUrl(source.url));
  }
}

function nameOf(url: string): string {
  const name = new URL(url).pathname.split("/").pop() ?? "";
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

addEventListener("message", ({ data: order }: MessageEvent<Order>) => {
  switch (order.kind) {
    case "open":
      return open(order.source).catch(tellFailure);
    case "codebook":
      return takeCodebook(order.number, order.text);
    case "leaves":
      view.wantsLeaves = order.wanted;
      return (served?.live ?? file)?.showAgain();
    case "show":
      return file?.show(order.number);
    case "drawn":
      return served?.live?.noteDrawn();
    case "watch":
      return served?.setWatching(order.watching);
  }
});
