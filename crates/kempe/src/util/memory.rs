//! Large arrays, and hints to the memory system. Neither changes any result.
//!
//! This is public only for the other crates of the project, and may change in any release.

/// The bytes in a huge page, on most machines.
pub const HUGE_PAGE: usize = 2 << 20;

/// An array of `len` copies of `value`.
pub fn filled<T: Copy>(len: usize, value: T) -> Vec<T> {
    let mut array = reserved(len);
    array.resize(len, value);
    array
}

/// As `collect`, for a large array.
pub(crate) fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Vec<T> {
    let mut array = reserved(items.len());
    array.extend(items);
    array
}

/// An empty array with room for `len` items, all of which are about to be written.
pub fn reserved<T>(len: usize) -> Vec<T> {
    // Room to spare lets the last items lie in a huge page too.
    let per_page = HUGE_PAGE / size_of::<T>().max(1);
    let mut array = Vec::with_capacity(if len >= per_page { len + per_page } else { len });
    reserve(&mut array, len);
    array
}

/// Makes room for `more` items, all of which are about to be written.
pub(crate) fn reserve<T>(array: &mut Vec<T>, more: usize) {
    array.reserve(more);
    prefer_huge_pages(array);
    // Page faults, taken one at a time, cost as much as the greedy pass.
    #[cfg(target_os = "linux")]
    if more * size_of::<T>() >= 1 << 16 {
        advise(array.spare_capacity_mut().as_ptr(), more, libc::MADV_POPULATE_WRITE);
    }
}

/// Huge pages are several times quicker to map, and their addresses to translate.
pub fn prefer_huge_pages<T>(array: &Vec<T>) {
    if array.capacity() * size_of::<T>() >= HUGE_PAGE {
        #[cfg(target_os = "linux")]
        advise(array.as_ptr(), array.capacity(), libc::MADV_HUGEPAGE);
    }
}

/// Gives the advice for all the pages that hold `len` items. Huge pages for only a part
/// of the allocator's mapping would split it, and the array could not grow without a copy.
#[cfg(target_os = "linux")]
fn advise<T>(items: *const T, len: usize, advice: libc::c_int) {
    let start = items.cast::<u8>().cast_mut();
    // SAFETY: neither advice changes the contents of a page, and a bad range is only an error.
    unsafe {
        let before = start.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        libc::madvise(start.wrapping_sub(before).cast(), before + len * size_of::<T>(), advice);
    }
}

/// Starts to load `items[index]`, which may be out of bounds, into the cache.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and cannot fault, and every x86-64 processor has it.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
