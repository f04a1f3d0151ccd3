// Says what a browser lacks. It is apart from the lab's code, which an old browser cannot even parse.
(function () {
  // A module with one function, which takes a 128-bit vector.
  const simd = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0];

  function sharesMemory() {
    try {
      return !(new WebAssembly.Memory({ initial: 0, maximum: 1, shared: true }).buffer instanceof ArrayBuffer);
    } catch (error) {
      // A lack of memory may pass.
      return error instanceof RangeError;
    }
  }

  function missingFeature() {
    if (typeof WebAssembly === 'undefined') return 'WebAssembly';
    if (!WebAssembly.validate(new Uint8Array(simd))) return 'WebAssembly’s SIMD instructions';
    if (!sharesMemory()) return 'WebAssembly’s shared memory';
    if (typeof Worker === 'undefined') return 'Web Workers';
    return Array.prototype.toSorted ? '' : 'the JavaScript of 2023';
  }

  const missing = missingFeature();
  if (!missing) return;
  const message = document.createElement('div');
  message.id = 'unsupported';
  message.setAttribute('role', 'alert');
  message.style.cssText = 'max-width: 34em; margin: 15vh auto; padding: 0 1.5em; font-size: 1.1rem';
  [
    'Schwarz Lab needs ' + missing + ', which this browser lacks or has turned off.',
    'It runs in Safari and iOS 16.4, Chrome and Edge 111, Firefox 121, and later versions. Lockdown Mode and other ' +
      'strict security settings turn WebAssembly off; they can make an exception for this site.',
    'The address of this page is unchanged, so you can open it in another browser.',
  ].forEach(function (text) {
    const paragraph = message.appendChild(document.createElement('p'));
    paragraph.textContent = text;
    paragraph.style.marginBottom = '1em';
  });
  document.body.appendChild(message);
})();
