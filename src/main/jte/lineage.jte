@import org.icaflow.app.audit.RecordText
@import org.icaflow.app.ui.Frame
@import org.icaflow.app.ui.LineagePage
@import org.icaflow.app.ui.TemplateText
@import org.icaflow.base.Words
@import org.icaflow.engine.Scope
@param Frame frame
@param LineagePage page
!{var links = frame.links(); var lineage = page.lineage();}
@template.layout(frame = frame, title = "Lineage", content = @`
  <p class="crumbs"><a href="${links.runs()}">Runs</a> / <a href="${links.run(lineage.run())}">${page.name()}</a> / lineage</p>
  <h1>Lineage of ${page.subject()}</h1>
  @if(lineage.row() != null)
    <dl class="card row">
      @for(var cell : lineage.row().entrySet())
        @if(!cell.getValue().isEmpty())<div><dt>${cell.getKey()}</dt><dd>${TemplateText.cell(cell.getValue())}</dd></div>@endif
      @endfor
    </dl>
  @endif
  <ol class="trail card">
    @for(var step : page.steps())
      <li id="stage-${step.stage()}">
        <details>
          <summary>
            <strong>${step.stage()}</strong> ${Words.count(step.units().size(), "unit")}
            <span class="muted">
              @if(!step.reads().isEmpty() || step.inputs().size() > 0)from @endif${String.join(", ", step.reads())}
              @if(step.inputs().size() > 0)${step.reads().isEmpty() ? "" : "and"} ${Words.count(step.inputs().size(), "input")}@endif
            </span>
          </summary>
          <div class="scroller tall">
            <table>
              <thead><tr><th>Unit</th><th>Settings</th><th>Output</th><th>Made by</th></tr></thead>
              <tbody>
              @for(var unit : step.units().stream().limit(LineagePage.MOST_UNITS).toList())
                <tr>
                  <th>${unit.scope().isEmpty() ? "the whole study" : Scope.describe(unit.scope())}</th>
                  @if(unit.madeBy() == null)
                    <td class="cause" colspan="3">${unit.error()}</td>
                  @else
                    <td class="path">${unit.settings().inline()}</td>
                    <td><code title="${unit.artifact()}">${RecordText.hash(unit.artifact())}</code></td>
                    <td>@template.part.runLink(frame = frame, id = unit.madeBy())</td>
                  @endif
                </tr>
              @endfor
              </tbody>
            </table>
          </div>
          @if(step.units().size() > LineagePage.MOST_UNITS)
            <p class="muted">These are the first ${LineagePage.MOST_UNITS}. <code>icaflow lineage --units</code> lists all.</p>
          @endif
        </details>
      </li>
    @endfor
  </ol>
  <section id="inputs" class="card">
    <h2>The files behind it</h2>
    @template.part.inputs(inputs = lineage.inputs())
  </section>
`)
