import { host } from "#host";
import { KERNELS } from "./binary.generated.js";

const modules = new Map<boolean, WebAssembly.Module>();

/** The kernels: with fused multiply-adds where the runtime has them, which makes them up to twice as fast. */
export function compiledKernels(isShared: boolean): WebAssembly.Module {
  const { fused, plain } = isShared ? KERNELS.shared : KERNELS.unshared;
  const module = modules.get(isShared) ?? host.withRelaxedSimd(() => compiled(fused)) ?? compiled(plain);
  modules.set(isShared, module);
  return module;
}

function compiled(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}
