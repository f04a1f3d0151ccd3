// The core has the scatter trace. Register any other here.
import Plotly from 'plotly.js/lib/core';

export const { react, purge, toImage } = Plotly;
