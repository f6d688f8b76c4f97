#include <boost/nowide/args.hpp>
#include <new>

#include "base/error.h"
#include "base/parallel.h"
#include "dask.h"
#include "flags.h"
#include "terminal.h"

int main(int argc, char** argv) {
  using namespace isolith;
  try {
    const boost::nowide::args in_utf8(argc, argv);
    const auto commands = cli::all_commands();
    if (const auto invocation = cli::read_flags(argc, argv, commands)) {
      const std::string& scheduler = invocation->scheduler;
      ResumableRun resumable(cli::print_message, scheduler.empty()
                                                     ? Cluster()
                                                     : cli::dask_cluster(scheduler, invocation->threads));
      Progress::Listener listener = cli::terminal_listener();
      listener.keeper = &resumable;
      Progress progress(listener);
      with_threads(invocation->threads, [&] { invocation->command->run(progress); });
    }
    return 0;
  } catch (const InputError& error) {
    cli::print_message(std::string("Error: ") + error.what());
    return 2;
  } catch (const Cancelled&) {
    cli::print_message("Interrupted. Earlier results are as they were.");
  } catch (const std::bad_alloc&) {
    cli::print_message("Error: out of memory. Use fewer or larger blocks, or longer composites.");
  } catch (const std::exception& error) {
    cli::print_message(std::string("Error: ") + error.what());
  }
  return 1;
}
