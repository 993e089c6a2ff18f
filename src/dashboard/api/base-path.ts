/** The path of the server's public URL, or empty. The page's scripts are always loaded from under it. */
export const publicPath = /^(.*)\/dashboard\//.exec(new URL(import.meta.url).pathname)?.[1] ?? '';

/** The path that this page was opened under. On the server's own port, the public one may be left out. */
export const basePath = `${location.pathname}/`.startsWith(`${publicPath}/dashboard/`) ? publicPath : '';
