// Runs by itself, before any log-in. See `restoreLink`.
sessionStorage.setItem('sorami-link', location.hash);
location.replace(`/?open${location.hash}`);
