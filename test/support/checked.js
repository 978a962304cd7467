/** Whether the tests run on the checked build, which is several times slower, and so takes a slice of the long ones. */
export const IS_CHECKED = process.env.CHECKED_BUILD === "yes";
