@import org.icaflow.base.Words
@import org.icaflow.engine.store.RunRecord
@param RunRecord run
<span class="chip ${Words.of(run.status())}">${Words.of(run.status())}</span>
@if(run.pinned())<span class="chip">pinned</span>@endif
@if(run.merged())<span class="chip">merged</span>@endif
