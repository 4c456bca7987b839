@import gg.jte.Content
@import org.icaflow.app.ui.TemplateText
@import org.icaflow.base.Headline
@param Headline headline
@param Content caption
<div class="brief">
  <p><strong>${TemplateText.figure(headline, headline.value())}</strong> <span class="muted">${TemplateText.interval(headline)}</span></p>
  @template.part.interval(headline = headline)
  <p class="muted method">
    @template.part.verdict(headline = headline)
    ${headline.metric().title()}@if(!Double.isNaN(headline.pValue())) · ${TemplateText.p(headline.pValue())}@endif · ${caption}
  </p>
</div>
