import { InputError, shown } from "../../base/errors.js";

/** `--array=%4` only limits how many shards run at once, so it is the one form of --array that can be passed on. */
export function userOptions(options: string[] = []): { passed: string[]; throttle: string } {
  if (!Array.isArray(options)) throw new InputError(`sbatch is ${shown(options)}; expected a list of options`);
  const passed: string[] = [];
  let throttle = "";
  for (const option of options) {
    if (typeof option !== "string" || !/^--?[a-zA-Z]/.test(option)) {
      throw new InputError(`the sbatch option is ${shown(option)}; expected one such as --partition=long`);
    }
    const limit = /^--array=(%\d+)$/.exec(option);
    if (limit) throttle = limit[1];
    else if (/^(-[aW]|--(array|wrap|wait|test-only)([= ]|$))/.test(option)) {
      throw new InputError(
        `the sbatch option is ${shown(option)}; groupcode sets the array, script and waiting itself`,
      );
    } else passed.push(...(/^(-[\w-]+) +(.*)$/s.exec(option)?.slice(1) ?? [option]));
  }
  return { passed, throttle };
}
