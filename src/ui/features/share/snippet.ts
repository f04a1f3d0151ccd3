const attribute = (text: string) => text.replace(/[&"<>\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** HTML that shows the link within another page. */
export const iframeSnippet = (link: string, title?: string) =>
  `<iframe src="${attribute(link)}" title="${attribute(title || 'Schwarz Lab')}" ` +
  'width="100%" height="720" style="border: 0" loading="lazy" allow="fullscreen; clipboard-write"></iframe>';
