@import org.icaflow.app.ui.TemplateText
@import org.icaflow.engine.store.RunRecord
@import org.icaflow.report.FindingLines
@param RunRecord run
!{var headline = run.headline();}
@if(headline != null)
  <div class="headline">
    <p class="muted">${headline.metric().title()}</p>
    <p><strong>${TemplateText.figure(headline, headline.value())}</strong> @template.part.verdict(headline = headline)</p>
    @template.part.interval(headline = headline)
    <p class="muted">
      @if(!Double.isNaN(headline.low()))95% confidence interval ${TemplateText.interval(headline)} · @endif
      chance ${TemplateText.figure(headline, headline.chance())}@if(!Double.isNaN(headline.pValue())) · ${TemplateText.p(headline.pValue())}@endif
    </p>
  </div>
@endif
@if(run.finding() != null)
  !{var finding = FindingLines.of(run.finding());}
  <div class="finding">
    <p>${finding.answer()}</p>
    <dl>@for(var line : finding.lines())<dt>${line.label()}</dt><dd>${line.text()}</dd>@endfor</dl>
  </div>
@endif
@for(String caution : run.cautions())<p class="notice caution">${caution}</p>@endfor
