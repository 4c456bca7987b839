@import org.icaflow.app.audit.Listed
@import org.icaflow.app.ui.TemplateText
@param Listed run
!{var headline = run.headline();}
@if(headline != null)
  <div class="headline">
    <p><strong>${TemplateText.percent(headline.value())}</strong> balanced error</p>
    @template.part.interval(headline = headline)
    <p class="muted">
      95% confidence interval ${TemplateText.percent(headline.low())} to ${TemplateText.percent(headline.high())} ·
      chance ${TemplateText.percent(headline.chance())}@if(!Double.isNaN(headline.pValue())) · ${TemplateText.p(headline.pValue())}@endif
    </p>
  </div>
@endif
@if(run.finding() != null)<p class="finding">${run.finding()}</p>@endif
