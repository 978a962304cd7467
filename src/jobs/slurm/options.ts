import { InputError, shown } from "../../base/errors.js";

/** sbatch takes a long option by any prefix that no other shares. */
const OURS = /^(-[aW]|--(ar(r(ay?)?)?|wr(ap?)?|wait|tes(t(-(o(n(ly?)?)?)?)?)?)([= ]|$))/;
const QUIET = /^(-Q|--qu(i(et?)?)?)$/;
/** Short options that take no value, and so may be run together with the next. */
const RUN_TOGETHER = /^(-[HOQsv])(\w.*)$/s;

/** `--array=%4` only limits how many shards run at once, so it is the one form of --array that can be passed on. */
export function userOptions(options: string[] = []): { passed: string[]; throttle: string } {
  if (!Array.isArray(options)) throw new InputError(`sbatch is ${shown(options)}; expected a list of options`);
  const passed: string[] = [];
  let throttle = "";
  for (const option of options.flatMap(separated)) {
    const limit = /^--array=(%\d+)$/.exec(option);
    if (limit) throttle = limit[1];
    else if (OURS.test(option)) {
      throw new InputError(
        `the sbatch option is ${shown(option)}; groupcode sets the array, script and waiting itself`,
      );
    }
    // The job's number is all that sbatch prints for us, and --quiet would hide that too.
    else if (!QUIET.test(option)) passed.push(...(/^(-[\w-]+) +(.*)$/s.exec(option)?.slice(1) ?? [option]));
  }
  return { passed, throttle };
}

function separated(option: unknown): string[] {
  if (typeof option !== "string" || !/^--?[a-zA-Z]/.test(option)) {
    throw new InputError(`the sbatch option is ${shown(option)}; expected one such as --partition=long`);
  }
  const [, first, rest] = RUN_TOGETHER.exec(option) ?? [];
  return first ? [first, ...separated(`-${rest}`)] : [option];
}
