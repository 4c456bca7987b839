@import java.util.List
@import org.icaflow.app.audit.RecordText
@import org.icaflow.engine.store.InputRecord
@param List<InputRecord> inputs
<div class="scroller">
  <table>
    <thead><tr><th>Input</th><th>File</th><th class="number">Size</th><th>SHA-256</th></tr></thead>
    <tbody>
    @for(InputRecord input : inputs)
      @for(var file : input.files())
        <tr>
          <th>${input.name()}</th>
          <td class="path">${file.path()}</td>
          <td class="number">${RecordText.size(file.bytes())}</td>
          <td><code title="${file.sha256()}">${RecordText.hash(file.sha256())}</code></td>
        </tr>
      @else
        <tr><th>${input.name()}</th><td class="muted" colspan="2">from the settings</td><td><code>${RecordText.hash(input.hash())}</code></td></tr>
      @endfor
    @endfor
    </tbody>
  </table>
</div>
