//! What a frame costs as a document grows: `cargo bench -p recto --bench frames`.

fn main() {
    recto::benchmark_frames();
}
