// Which element types the kernels can run by themselves. A type that wraps or replaces `createKernel` is not one of them.
import { SECTION_TRIAL } from "../kernels/shell-layout.js";
import type { ShellPattern } from "../kernels/workspace.js";
import type { Section } from "../materials/section.js";
import { isCompiledSection, sectionTrialSize } from "../materials/section-record.js";
import type { ElementType } from "./element.js";

const patterns = new WeakMap<ElementType["createKernel"], () => ShellPattern>();

export function registerShell(createKernel: ElementType["createKernel"], pattern: () => ShellPattern): void {
  patterns.set(createKernel, pattern);
}

export function shellPatternOf({ createKernel }: ElementType): ShellPattern | undefined {
  return patterns.get(createKernel)?.();
}

export function shellTrialSize({ pointCount }: ShellPattern, section: Section): number {
  return pointCount * (SECTION_TRIAL + sectionTrialSize(section));
}

/** Whether such elements need no JavaScript at all, so that any thread can run them. */
export function isCompiled({ type, section }: { type: ElementType; section: Section }): boolean {
  return patterns.has(type.createKernel) && isCompiledSection(section);
}
