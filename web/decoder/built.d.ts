// What build.js puts into the bundles.

/** The WebAssembly made from kernels/, in base 64. */
declare const KERNELS: string;
declare const BUILTIN_NUMBERS: number[];
/** The bundle made from worker/. */
declare const WORKER_SOURCE: string;

declare module "*.css" {
  const text: string;
  export default text;
}
declare module "*.html" {
  const text: string;
  export default text;
}
