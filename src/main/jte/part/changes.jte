@import java.util.List
@import org.icaflow.engine.settings.Change
@param List<Change> changes
@param String before
@param String after
<div class="scroller">
  <table class="changes">
    <thead><tr><th>Key</th><th>${before}</th><th>${after}</th></tr></thead>
    <tbody>
    @for(Change change : changes)
      <tr><th><code>${change.key()}</code></th><td class="muted">${change.before()}</td><td>${change.after()}</td></tr>
    @endfor
    </tbody>
  </table>
</div>
