/** A cookie's value as it is stored, from `document.cookie` or from an earlier copy of it. */
export const readCookie = (name: string, cookies = document.cookie): string | undefined =>
  cookies
    .split('; ')
    .find((each) => each.startsWith(`${name}=`))
    ?.slice(name.length + 1);
