//! Starts arrays of a few megabytes at a huge page. Otherwise up to 2 MB of each lie in small
//! pages, and mapping those is a tenth of a call on a million edges.
//!
//! mimalloc has the same effect, but keeps what is freed from the rest of the Python process.

use std::alloc::{GlobalAlloc, Layout, System};

use kempe::memory::HUGE_PAGE;

#[global_allocator]
static ALLOCATOR: HugeAligned = HugeAligned;

struct HugeAligned;

/// Larger arrays gain little, and could no longer grow without a copy.
fn aligned(layout: Layout) -> Layout {
    let gains = (HUGE_PAGE..16 * HUGE_PAGE).contains(&layout.size());
    if gains { layout.align_to(HUGE_PAGE).unwrap_or(layout) } else { layout }
}

// SAFETY: `System` does all the work. It sees the same layout for a block each time, which has the
// size asked for and at least the alignment.
unsafe impl GlobalAlloc for HugeAligned {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        unsafe { System.alloc(aligned(layout)) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        unsafe { System.alloc_zeroed(aligned(layout)) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, aligned(layout)) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller vouches for the new size, and the copy lies within both blocks.
        unsafe {
            let resized = Layout::from_size_align_unchecked(size, layout.align());
            if aligned(layout).align() == aligned(resized).align() {
                return System.realloc(block, aligned(layout), size);
            }
            let moved = self.alloc(resized);
            if !moved.is_null() {
                block.copy_to_nonoverlapping(moved, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
