//! Lists the files on a disk image: `cargo run -p newdos-fs --example ls -- disk.dsk`.

use std::error::Error;

use newdos_fs::Volume;
use newdos_image::ImageFile;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: ls IMAGE")?;
    let (_, image) = ImageFile::open(path.as_ref())?;
    let volume = Volume::mount(image)?;
    for (_, entry) in volume.files() {
        println!("{:12} {:7}", entry.name(), entry.size());
    }
    Ok(())
}
