import { host } from "#host";
import { KERNELS } from "./binary.generated.js";

/** The kernels: with fused multiply-adds where the runtime has them, which makes them up to twice as fast. */
export function compiledKernels(isShared: boolean): WebAssembly.Module {
  const { fused, plain } = isShared ? KERNELS.shared : KERNELS.unshared;
  return host.withRelaxedSimd(() => compiled(fused)) ?? compiled(plain);
}

function compiled(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}
