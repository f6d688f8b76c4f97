#include "command.h"
#include "workflows/study/piece_study.h"

namespace isolith::cli {

Command piece_command() {
  auto wanted = std::make_shared<PieceStudy>();
  return {"piece", "Make a worker's share of a run. --scheduler calls this",
          "isolith piece .isolith-resume-1a2b3c4d --stage 1 --first 0 --end 25", parameters_of(*wanted),
          [wanted](Progress& progress) {
            const Command command = saved_command(read_saved_study(wanted->folder / order_file));
            make_pieces(*wanted, command.name, command.parameters, command.run, progress);
          }};
}

}  // namespace isolith::cli
