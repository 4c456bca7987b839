@import java.util.List
@import org.icaflow.app.ui.Links
@import org.icaflow.app.ui.TemplateText
@import org.icaflow.base.StageCount
@import org.icaflow.report.StageGraph
@param List<StageCount> stages
@param String run
@param Links links
<div class="graph">
  <svg width="${StageGraph.WIDTH}" height="${StageGraph.ROW * stages.size()}" aria-hidden="true">
    <path d="${StageGraph.lines(stages).toString()}"/>
    @for(int row = 0; row < stages.size(); row++)
      <circle class="${TemplateText.state(stages.get(row))}" cx="${StageGraph.X}" cy="${StageGraph.y(row)}" r="6"/>
    @endfor
  </svg>
  <ol>
    @for(var stage : stages)
      !{double all = stage.planned();}
      <li class="${TemplateText.state(stage)}" data-stage="${stage.stage()}" title="${stage.after().isEmpty() ? null : "Reads " + String.join(", ", stage.after())}">
        @if(stage.ended() > 0)<a href="${links.lineage(run, stage.stage())}">${stage.stage()}</a>@else<span>${stage.stage()}</span>@endif
        <svg class="meter" role="img" aria-label="${stage.executed()} computed, ${stage.reused()} reused, ${stage.failed()} failed">
          <rect class="reused" width="${TemplateText.share(stage.reused() / all)}" height="100%"/>
          <rect class="computed" x="${TemplateText.share(stage.reused() / all)}" width="${TemplateText.share(stage.executed() / all)}" height="100%"/>
          <rect class="failed" x="${TemplateText.share((stage.reused() + stage.executed()) / all)}" width="${TemplateText.share(stage.failed() / all)}" height="100%"/>
        </svg>
        <span class="number">${stage.ended()} / ${stage.planned()}</span>
        <span class="number muted wide">${stage.executed() > 0 ? TemplateText.duration(stage.seconds()) : ""}</span>
      </li>
    @endfor
  </ol>
</div>
<p class="legend"><span class="computed">computed</span> <span class="reused">reused from the store</span> <span class="failed">failed</span></p>
