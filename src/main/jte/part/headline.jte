@import org.icaflow.audit.Listed
@import org.icaflow.ui.Show
@param Listed run
!{var headline = run.headline();}
@if(headline != null)
  <div class="headline">
    <p><strong>${Show.percent(headline.balancedError())}</strong> balanced error</p>
    @template.part.interval(headline = headline)
    <p class="muted">
      95% confidence interval ${Show.percent(headline.low())} to ${Show.percent(headline.high())} ·
      chance ${Show.percent(headline.chance())}@if(!Double.isNaN(headline.pValue())) · ${Show.p(headline.pValue())}@endif
    </p>
  </div>
@endif
@if(run.finding() != null)<p class="finding">${run.finding()}</p>@endif
