@import org.icaflow.app.audit.RecordText
@import org.icaflow.app.ui.Frame
@import org.icaflow.app.ui.RunPage
@import org.icaflow.app.ui.TemplateText
@import org.icaflow.base.StageCount
@import org.icaflow.base.Words
@import org.icaflow.engine.store.RunRecord.Status
@param Frame frame
@param RunPage page
!{var links = frame.links(); var recorded = page.recorded(); var run = recorded.run();}
@template.layout(frame = frame, title = run.name(), live = run.status() == Status.RUNNING || page.resume() != null, content = @`
  <p class="crumbs"><a href="${links.runs()}">Runs</a> / <code>${run.id()}</code></p>
  <div id="head" class="head" data-region>
    <div>
      <h1>${run.name()} @template.part.status(run = run)</h1>
      <p class="muted">
        Started ${RecordText.time(run.started())} @if(!TemplateText.duration(run).isEmpty())· ${TemplateText.duration(run)}@endif
        @if(run.resumes() != null)· resumes @template.part.runLink(frame = frame, id = run.resumes())@endif
        @if(page.analyses() > 1)· one of ${page.analyses()} different analyses of these recordings@endif
      </p>
      @if(run.note() != null && !run.note().isEmpty())<p class="note">${run.note()}</p>@endif
    </div>
    <p class="actions">
      @if(page.atHand().contains("report.html"))<a class="button primary" href="${links.file(run.id(), "report.html")}">Open the report</a>@endif
      @if(page.units(StageCount::ended) > 0)<a class="button" href="${links.lineage(run.id())}">Lineage</a>@endif
      @if(page.previous() != null)<a class="button" href="${links.compare(page.previous(), run.id())}">Compare with the previous</a>@endif
    </p>
  </div>

  <div id="outcome" data-region>
    @if(run.status() == Status.FAILED || run.status() == Status.INTERRUPTED)
      <section class="card failure">
        <h2>${run.status() == Status.FAILED ? "Why it failed" : "It was interrupted"}</h2>
        @for(var cause : page.causes().stream().limit(RunPage.MOST_CAUSES).toList())
          <p class="cause">${cause.text()}</p>
          @if(!cause.units().isEmpty())
            <p class="muted">In ${cause.units().get(0)}${cause.units().size() > 1 ? " and " + Words.count(cause.units().size() - 1, "more unit") : ""}</p>
          @endif
        @endfor
        @if(page.causes().size() > RunPage.MOST_CAUSES)
          <p class="muted"><code>icaflow show ${run.id()}</code> lists all ${page.causes().size()} causes.</p>
        @endif
        @if(page.resume() != null)
          <p>Finished units are kept. This goes on from them with the same settings; to change a setting, run the pipeline again.</p>
          <p class="command"><code id="resume">${page.resume()}</code><button type="button" data-copy="resume">Copy</button></p>
        @elseif(page.resumedBy() != null)
          <p>Run <a href="${links.run(page.resumedBy())}">${page.resumedBy()}</a> has gone on with it.</p>
        @endif
      </section>
    @elseif(run.finding() != null)
      <section class="card summary">@template.part.headline(run = run)</section>
    @endif
    @if(!page.variants().isEmpty())
      <section id="variants" class="card">
        <h2>Variants <span class="muted">with their 95% confidence intervals; the tick marks chance</span></h2>
        @for(var variant : page.variants())
          @template.part.brief(headline = variant.headline(), caption = @`
            @if(page.atHand().contains(variant.report()))<a href="${links.file(run.id(), variant.report())}">${variant.label()}</a>@else${variant.label()}@endif
          `)
        @endfor
      </section>
    @endif
    @if(!page.warnings().isEmpty())
      <details id="warnings" class="card warnings" open="${page.warnings().size() <= 4}">
        <summary>${Words.count(page.warnings().size(), "warning")}</summary>
        <ul>@for(String warning : page.warnings())<li>${warning}</li>@endfor</ul>
      </details>
    @endif
  </div>

  <div class="columns">
    <section id="stages" class="card" data-region>
      <h2>Stages <span class="muted">${page.units(StageCount::ended)} of ${Words.count(page.units(StageCount::planned), "unit")}</span></h2>
      @template.part.graph(stages = recorded.stages(), run = run.id(), links = links)
    </section>
    <div>
      <section class="card">
        <h2>Settings <span class="muted">that differ from the defaults</span></h2>
        <dl>
          @for(var setting : page.settings())<dt><code>${setting.key()}</code></dt><dd>${setting.after()}</dd>@endfor
        </dl>
        @if(recorded.job().isSweep())<p class="muted">These are of the first of ${recorded.job().variants().size()} variants.</p>@endif
      </section>
      <div id="files" data-region>
        @if(!page.files().isEmpty())
          <section class="card">
            <h2>Result files</h2>
            <ul class="files">
              @for(var file : page.files())
                @if(page.atHand().contains(file.path()))
                  <li><a href="${links.file(run.id(), file.path())}">${file.path()}</a> <span class="muted">${RecordText.size(file.bytes())}</span></li>
                @else
                  <li class="muted" title="The store has not kept it, and the output folder no longer has it or it is too large for this page.">${file.path()} <span>not at hand</span></li>
                @endif
              @endfor
            </ul>
          </section>
        @endif
      </div>
    </div>
  </div>

  <div id="results" data-region>
    !{var results = page.results();}
    @if(results != null && !results.rows().isEmpty())
      <section class="card">
        <h2>Results <span class="muted">errors as fractions</span></h2>
        <div class="scroller tall">
          <table class="data">
            <thead><tr><th>Lineage</th>@for(String column : results.columns())<th>${column}</th>@endfor</tr></thead>
            <tbody>
            @for(int row = 1; row <= Math.min(results.rows().size(), RunPage.MOST_ROWS); row++)
              <tr>
                <th><a href="${links.lineage(run.id(), row)}">row ${row}</a></th>
                @for(String cell : results.rows().get(row - 1))<td class="${TemplateText.isNumber(cell) ? "number" : null}">${TemplateText.cell(cell)}</td>@endfor
              </tr>
            @endfor
            </tbody>
          </table>
        </div>
        @if(results.rows().size() > RunPage.MOST_ROWS)<p class="muted">These are the first ${RunPage.MOST_ROWS} rows of results.csv.</p>@endif
      </section>
    @endif
  </div>

  <div id="record" data-region>
    <details id="inputs" class="card">
      <summary>${Words.count(recorded.inputs().size(), "input")} and their hashes</summary>
      @template.part.inputs(inputs = recorded.inputs())
    </details>
  </div>
  <details class="card">
    <summary>Route and versions</summary>
    !{var environment = recorded.environment();}
    <p>icaflow ${environment.icaflow()} (commit ${environment.commit()}), Java ${environment.java()}, ${environment.platform()}</p>
    <pre>${recorded.variant().route()}</pre>
  </details>
`)
