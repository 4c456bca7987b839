@import org.icaflow.app.ui.Frame
@param Frame frame
@param String id
@if(frame.runs().contains(id))<a href="${frame.links().run(id)}"><code>${id}</code></a>@else<code>${id}</code> (no longer kept)@endif
