# The HTML report carries its style sheet and its script.

EMBEDDED += lib/report/html/page.css lib/report/html/page.js
