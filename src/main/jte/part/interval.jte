@import org.icaflow.base.Headline
@import org.icaflow.app.ui.TemplateText
@param Headline headline
<svg class="interval" role="img" aria-label="The error and its 95% confidence interval, on a scale from 0 to 100%. The tick marks chance.">
  <line class="axis" x1="0" x2="100%" y1="50%" y2="50%"/>
  <line class="range" x1="${TemplateText.share(headline.low())}" x2="${TemplateText.share(headline.high())}" y1="50%" y2="50%"/>
  <line class="chance" x1="${TemplateText.share(headline.chance())}" x2="${TemplateText.share(headline.chance())}" y1="0" y2="100%"/>
  <circle cx="${TemplateText.share(headline.value())}" cy="50%" r="4.5"/>
</svg>
