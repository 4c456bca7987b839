@import java.util.List
@import org.icaflow.app.audit.RecordText
@import org.icaflow.app.ui.ComparePage
@import org.icaflow.app.ui.Frame
@import org.icaflow.app.ui.TemplateText
@import org.icaflow.base.Words
@import org.icaflow.engine.Scope
@param Frame frame
@param ComparePage page
!{var links = frame.links(); var difference = page.difference();}
@template.layout(frame = frame, title = "Two runs", content = @`
  <p class="crumbs"><a href="${links.runs()}">Runs</a> / compare</p>
  <h1>Two runs side by side</h1>
  <div class="columns even">
    @for(var run : List.of(page.before(), page.after()))
      <section class="card">
        <h2><a href="${links.run(run.id())}">${run.name()}</a> @template.part.status(run = run)</h2>
        <p class="muted">${run == page.before() ? "Earlier" : "Later"} · <code>${run.id()}</code> · ${RecordText.time(run.started())}</p>
        @template.part.headline(run = run)
      </section>
    @endfor
  </div>
  @if(difference.same())
    <p class="card">The two runs have the same settings, inputs, versions and results.</p>
  @endif
  @if(!difference.settings().isEmpty())
    <section id="settings" class="card">
      <h2>Settings that differ</h2>
      @template.part.changes(changes = difference.settings(), before = "Earlier", after = "Later")
    </section>
  @endif
  @if(!difference.route().isEmpty())
    <section class="card"><h2>Lines of the route that differ</h2><pre>${String.join("\n", difference.route())}</pre></section>
  @endif
  @if(!difference.inputs().isEmpty())
    <section class="card">
      <h2>Input files that differ</h2>
      <ul class="files">@for(var file : difference.inputs())<li>${file.file()} <span class="chip">${Words.of(file.change())}</span></li>@endfor</ul>
    </section>
  @endif
  @if(!difference.versions().isEmpty())
    <section class="card">
      <h2>Versions that differ</h2>
      @template.part.changes(changes = difference.versions(), before = "Earlier", after = "Later")
    </section>
  @endif
  @if(!difference.stages().isEmpty())
    <section class="card">
      <h2>Stages whose outputs differ</h2>
      <div class="scroller">
        <table>
          <thead><tr><th>Stage</th><th class="number">Only in the earlier</th><th class="number">Only in the later</th><th class="number">In both</th></tr></thead>
          <tbody>
          @for(var stage : difference.stages())
            <tr><th>${stage.stage()}</th><td class="number">${stage.onlyBefore()}</td><td class="number">${stage.onlyAfter()}</td><td class="number">${stage.shared()}</td></tr>
          @endfor
          </tbody>
        </table>
      </div>
    </section>
  @endif
  @for(var file : difference.results())
    !{var table = file.table();}
    <details class="card" open="${file.file().equals("results.csv")}">
      <summary>${file.file()} <span class="chip">${Words.of(file.change())}</span></summary>
      @if(table == null)
        <p class="muted">There are no two versions of it to compare cell by cell.</p>
      @else
        <p>
          ${Words.count(table.cellsChanged(), "cell")} changed, ${Words.count(table.rowsAdded().size(), "row")} added and ${table.rowsRemoved().size()} removed.
          @if(!table.columnsAdded().isEmpty())New columns: ${String.join(", ", table.columnsAdded())}.@endif
          @if(!table.columnsRemoved().isEmpty())Lost columns: ${String.join(", ", table.columnsRemoved())}.@endif
        </p>
        @if(!table.cells().isEmpty())
          <div class="scroller tall">
            <table>
              <thead><tr><th>Row</th><th>Column</th><th class="number">Earlier</th><th class="number">Later</th></tr></thead>
              <tbody>
              @for(var cell : table.cells().stream().limit(ComparePage.MOST_CELLS).toList())
                <tr><td>${Scope.describe(cell.row())}</td><td>${cell.column()}</td><td class="number muted">${TemplateText.cell(cell.before())}</td><td class="number">${TemplateText.cell(cell.after())}</td></tr>
              @endfor
              </tbody>
            </table>
          </div>
          @if(table.cellsChanged() > ComparePage.MOST_CELLS)<p class="muted">These are the first ${ComparePage.MOST_CELLS} cells.</p>@endif
        @endif
      @endif
    </details>
  @endfor
`)
