@import org.icaflow.base.Words
@import org.icaflow.app.ui.Frame
@import org.icaflow.app.ui.RunsPage
@import org.icaflow.app.ui.TemplateText
@param Frame frame
@param RunsPage page
!{var links = frame.links();}
@template.layout(frame = frame, title = "Runs", live = true, content = @`
  <h1>Runs</h1>
  <div class="tools">
    <form action="/" role="search">
      <input type="hidden" name="token" value="${links.token()}">
      <input type="search" name="text" value="${page.filter().text()}" placeholder="Name, id, date or finding" aria-label="Search">
      <select name="status" aria-label="Status">
        <option value="">any status</option>
        @for(String status : RunsPage.STATUSES)
          <option selected="${status.equals(page.filter().status())}">${status}</option>
        @endfor
      </select>
      <button>Filter</button>
    </form>
    <form id="compare" action="/compare">
      <input type="hidden" name="token" value="${links.token()}">
      <button class="primary" title="Tick two runs">Compare two runs</button>
    </form>
  </div>
  <div id="runs" data-region>
    @if(page.all() == 0)
      <p class="card">This store has no runs yet. Start one with <code>icaflow run PIPELINE</code>, and it will appear here.</p>
    @elseif(page.runs().isEmpty())
      <p class="card">No run matches. <a href="${links.runs()}">Show all ${page.all()}</a>.</p>
    @else
      <ol class="runs card">
        @for(var run : page.runs())
          <li>
            <input type="checkbox" form="compare" id="pick-${run.id()}" name="run" value="${run.id()}" aria-label="Compare run ${run.id()}">
            <div>
              <a class="name" href="${links.run(run.id())}">${run.name()}</a>
              @template.part.status(run = run)
              <p class="muted"><code>${run.id()}</code> · ${TemplateText.time(run.started())} @if(!TemplateText.duration(run).isEmpty())· ${TemplateText.duration(run)}@endif</p>
              @if(run.note() != null && !run.note().isEmpty())<p class="note">${run.note()}</p>@endif
            </div>
            !{var headline = run.headline();}
            @if(headline != null)
              <div class="brief">
                <p><strong>${TemplateText.percent(headline.value())}</strong> <span class="muted">${TemplateText.percent(headline.low())} to ${TemplateText.percent(headline.high())}</span></p>
                @template.part.interval(headline = headline)
                <p class="muted method">${headline.method()} · protocol ${headline.protocol()}</p>
              </div>
            @else
              <p class="outcome">${run.finding() != null ? run.finding() : Words.count(run.executed() + run.reused(), "unit") + " finished"}</p>
            @endif
          </li>
        @endfor
      </ol>
      <nav class="pages" aria-label="Pages">
        <span class="muted">${Words.count(page.matching(), "run")}. Balanced error with its 95% confidence interval; the tick marks chance.</span>
        @if(page.page() > 1)<a href="${links.runs(page.filter(), page.page() - 1)}">Newer</a>@endif
        @if(page.pages() > 1)<span>Page ${page.page()} of ${page.pages()}</span>@endif
        @if(page.page() < page.pages())<a href="${links.runs(page.filter(), page.page() + 1)}">Older</a>@endif
      </nav>
    @endif
  </div>
`)
