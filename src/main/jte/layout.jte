@import gg.jte.Content
@import org.icaflow.app.ui.Frame
@param Frame frame
@param String title
@param boolean live = false
@param Content content
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · icaflow</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${frame.links().to("ui.css")}">
  <script src="${frame.links().to("ui.js")}" defer></script>
</head>
<body data-live="${String.valueOf(live)}">
<header class="bar">
  <a class="brand" href="${frame.links().runs()}">
    <svg viewBox="0 0 32 20" aria-hidden="true"><path d="M1 11h5l3-8 4 15 4-12 3 7 2-2h9"/></svg>icaflow
  </a>
  <span class="store" title="The store">${frame.store().toString()}</span>
</header>
<main>
  <p id="offline" class="notice" role="status" hidden>This page has lost touch with <code>icaflow ui</code>, and may be out of date.</p>
  <div id="store-warnings" data-region>
    @for(String warning : frame.warnings())
      <p class="notice bad">${warning}</p>
    @endfor
  </div>
  ${content}
</main>
</body>
</html>
