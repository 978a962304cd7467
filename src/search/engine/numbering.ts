import { digest } from "../../base/random.js";
import type { Plan } from "./plan.js";

const numberings = new WeakMap<Plan, string>();

/** Names which groups each task of a plan tries. Tasks counted under one name say nothing about those of another. */
export function numberingOf(plan: Plan): string {
  const numbering = numberings.get(plan) ?? digest(JSON.stringify(plan.outline())).slice(0, 16);
  numberings.set(plan, numbering);
  return numbering;
}
