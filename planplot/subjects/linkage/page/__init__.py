"""The page of `planplot show`: `document` fills `page.html`, `page.css` and `page.js` with `views`."""
