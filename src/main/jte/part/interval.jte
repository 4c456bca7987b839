@import org.icaflow.app.ui.TemplateText
@import org.icaflow.base.Headline
@param Headline headline
<svg class="interval" role="img" aria-label="${headline.metric().title()} and its 95% confidence interval. The tick marks chance.">
  <line class="axis" x1="0" x2="100%" y1="50%" y2="50%"/>
  @if(!Double.isNaN(headline.low()))
    <line class="range" x1="${TemplateText.place(headline, headline.low())}" x2="${TemplateText.place(headline, headline.high())}" y1="50%" y2="50%"/>
  @endif
  @if(!Double.isNaN(headline.chance()))
    <line class="chance" x1="${TemplateText.place(headline, headline.chance())}" x2="${TemplateText.place(headline, headline.chance())}" y1="0" y2="100%"/>
  @endif
  <circle cx="${TemplateText.place(headline, headline.value())}" cy="50%" r="4.5"/>
</svg>
