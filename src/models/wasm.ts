// Node's types leave WebAssembly out, and the DOM's would bring in a browser.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** Compiles a kernel that the build stored as base64. Each call of the result gives one with a memory of its own. */
export function compileKernel<Exports>(base64: string, imports: object = {}): () => Exports {
  const compiled = new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  return () => new WebAssembly.Instance(compiled, imports).exports as Exports;
}
