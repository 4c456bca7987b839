@import java.util.List
@import org.icaflow.app.ui.Frame
@param Frame frame
@param List<String> page
@template.layout(frame = frame, title = "Not shown", content = @`
  <h1>That cannot be shown</h1>
  @for(String problem : page)
    <p class="notice">${problem}</p>
  @endfor
  <p><a href="${frame.links().runs()}">All runs</a></p>
`)
