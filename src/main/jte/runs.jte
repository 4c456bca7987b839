@import org.icaflow.app.audit.RecordText
@import org.icaflow.app.ui.Frame
@import org.icaflow.app.ui.RunsPage
@import org.icaflow.app.ui.TemplateText
@import org.icaflow.base.Words
@param Frame frame
@param RunsPage page
!{var links = frame.links();}
@template.layout(frame = frame, title = "Runs", live = true, content = @`
  <h1>Runs</h1>
  <div class="tools">
    <form action="/" role="search">
      <input type="hidden" name="token" value="${links.token()}">
      <input type="search" name="text" value="${page.filter().text()}" placeholder="Name, finding or seconds=2" aria-label="Search">
      <select name="status" aria-label="Status">
        <option value="">any status</option>
        @for(String status : RunsPage.STATUSES)
          <option selected="${status.equals(page.filter().status())}">${status}</option>
        @endfor
      </select>
      <select name="sort" aria-label="Order">
        @for(String order : RunsPage.ORDERS)
          <option value="${order}" selected="${order.equals(page.filter().sort())}">${order.equals("name") || order.equals("p-value") ? "by " + order : order + " first"}</option>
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
        @for(var listed : page.runs())
          !{var run = listed.run();}
          <li>
            <input type="checkbox" form="compare" id="pick-${run.id()}" name="run" value="${run.id()}" aria-label="Compare run ${run.id()}">
            <div>
              <a class="name" href="${links.run(run.id())}">${run.name()}</a>
              @template.part.status(run = run)
              <p class="muted"><code>${run.id()}</code> · ${RecordText.time(run.started())} @if(!TemplateText.duration(run).isEmpty())· ${TemplateText.duration(run)}@endif</p>
              @if(!listed.apart().isEmpty())
                <p class="apart">
                  @for(String setting : listed.apart().stream().limit(RunsPage.MOST_SHOWN).toList())<code title="${setting}">${setting}</code> @endfor
                  @if(listed.apart().size() > RunsPage.MOST_SHOWN)<span class="muted">and ${listed.apart().size() - RunsPage.MOST_SHOWN} more</span>@endif
                </p>
              @endif
              @if(run.note() != null && !run.note().isEmpty())<p class="note">${run.note()}</p>@endif
            </div>
            <div class="result">
              !{var headline = run.headline();}
              @if(headline != null)
                @template.part.brief(headline = headline, caption = @`protocol ${headline.protocol()}`)
              @else
                <p class="outcome">${run.finding() != null ? run.finding() : Words.count(listed.totals().executed() + listed.totals().reused(), "unit") + " finished"}</p>
              @endif
              @for(var variant : listed.variants().stream().limit(RunsPage.MOST_SHOWN).toList())
                @template.part.brief(headline = variant.headline(), caption = @`${variant.label()}`)
              @endfor
              @if(listed.variants().size() > RunsPage.MOST_SHOWN)<p><a href="${links.run(run.id())}">All ${listed.variants().size()} variants</a></p>@endif
              @if(!run.cautions().isEmpty())
                <details id="cautions-${run.id()}" class="cautions">
                  <summary>${Words.count(run.cautions().size(), "caution")}: ${run.cautions().get(0)}</summary>
                  @for(String caution : run.cautions().subList(1, run.cautions().size()))<p>${caution}</p>@endfor
                </details>
              @endif
            </div>
          </li>
        @endfor
      </ol>
      <nav class="pages" aria-label="Pages">
        <span class="muted">${Words.count(page.matching(), "run")}. Each figure has its 95% confidence interval; the tick marks chance.</span>
        @if(page.page() > 1)<a href="${links.runs(page.filter(), page.page() - 1)}">Previous</a>@endif
        @if(page.pages() > 1)<span>Page ${page.page()} of ${page.pages()}</span>@endif
        @if(page.page() < page.pages())<a href="${links.runs(page.filter(), page.page() + 1)}">Next</a>@endif
      </nav>
    @endif
  </div>
`)
